export default async ({ preview, expect }) => {
  await preview.getByText('Weft').click();
  const field = preview.getByRole('textbox', { name: 'Weft' });
  await expect(field).toBeFocused();
  await expect(field).toHaveAccessibleDescription('The threads across it');
};

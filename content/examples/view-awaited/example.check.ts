export default async ({ preview, expect }) => {
  const result = preview.getByRole('paragraph');
  await expect(result).toHaveText('42 skeins of wool');
  await preview.getByRole('button', { name: 'linen' }).click();
  await preview.getByRole('button', { name: 'Try again' }).click();
  await expect(result).toHaveText('19 skeins of linen');
};

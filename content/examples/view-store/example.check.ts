export default async ({ preview, expect }) => {
  await preview.getByRole('button', { name: 'Add wool' }).click();
  await preview.getByRole('button', { name: 'Add silk' }).click();
  await expect(preview.getByRole('paragraph')).toHaveText([
    'Items in the cart: 2',
    'wool, silk',
  ]);
};

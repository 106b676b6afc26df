export default async ({ preview, expect }) => {
  const from = preview.getByRole('slider', { name: 'From' });
  await expect(from).toHaveCSS('position', 'absolute');
  await preview.getByRole('button').click();
  await expect(from).toHaveAttribute('aria-valuenow', '0.0');
  await from.press('ArrowRight');
  await from.press('ArrowRight');
  await expect(preview.getByRole('paragraph')).toHaveText('Price: €10 to €100');
  await expect(preview.getByRole('slider')).toHaveCount(2);
};

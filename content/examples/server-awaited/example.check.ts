export default async ({ preview, log, expect }) => {
  const orders = preview.getByRole('listitem');
  await expect(log).toContainText('Booted');
  await expect(orders).toHaveText(['Order 1', 'Order 2']);
  await preview.getByRole('button').click();
  await expect(orders).toHaveText(['Order 3', 'Order 4']);
  await expect(log.getByRole('listitem')).toHaveText([
    /^Booted/,
    'Loading page 2',
  ]);
};

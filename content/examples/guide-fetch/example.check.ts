export default async ({ preview, log, expect }) => {
  const button = (name) => preview.getByRole('button', { name });
  const rows = preview.getByRole('listitem');
  await button('Ship 1').click();
  await expect(rows).toHaveText([/Silk/]);
  // Both in one task, so that the first request cannot have ended.
  await button('Show shipped').evaluate(async (shipped) => {
    shipped.click();
    await null;
    shipped.previousElementSibling.click();
  });
  await expect(log).toContainText('Cancelled /api/orders?status=shipped');
  await button('Show shipped').click();
  await expect(preview.getByRole('alert')).toContainText('503');
  await button('Try again').click();
  await expect(rows).toHaveText(['Wool', 'Flax']);
};

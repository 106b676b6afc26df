export default async ({ preview, log, expect }) => {
  const first = preview.getByRole('listitem').first();
  await expect(log).toContainText('Booted');
  await expect(first).toHaveText('10 skeins of wool');
  await preview.getByRole('button', { name: 'Next' }).click();
  await expect(first).toHaveText('20 skeins of wool');
  await preview.getByRole('button', { name: 'Previous' }).click();
  await expect(first).toHaveText('10 skeins of wool');
  await expect(log.getByRole('listitem')).toHaveText([
    /Loading page 1/,
    'Booted',
    'Loading page 2',
  ]);
};

export default async ({ preview, log, expect }) => {
  await expect(log.getByRole('listitem')).toHaveText([/^Booted/]);
  await preview.getByRole('button', { name: '3 of 5' }).click();
  await expect(preview.getByRole('button')).toHaveText([...'★★★☆☆']);
  await expect(log.getByRole('listitem')).toHaveText([
    /^Booted/,
    'rating.ts has loaded',
  ]);
};

export default async ({ preview, log, expect }) => {
  await expect(log.getByRole('listitem')).toHaveText([/^Started/]);
  await preview.getByRole('button').click();
  await expect(preview.getByRole('heading')).toHaveText('Sales in March');
  await expect(log).toContainText('report.ts has loaded');
};

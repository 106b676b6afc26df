export default async ({ preview, log, expect }) => {
  await expect(preview.getByText('Signed in as Ada')).toBeVisible();
  await expect(log.getByRole('listitem')).toHaveText([
    'name: Ada',
    'session: undefined',
    'riskScore: undefined',
  ]);
};

export default async ({ log, expect }) => {
  await expect(log.getByRole('listitem')).toHaveText([
    "welcome-7 on mail, attempt 1 { language: 'fr' }",
    "welcome-7 on mail, attempt 2 { language: 'fr' }",
  ]);
};

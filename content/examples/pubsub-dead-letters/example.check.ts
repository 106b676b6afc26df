export default async ({ log, expect }) => {
  await expect(log.getByRole('listitem')).toHaveText([
    'Error: attempt 1 bounced',
    'Error: attempt 2 bounced',
    'Error: attempt 3 bounced',
    "Gave up on { to: 'nobody@example.com' }",
    'subscribers.mail, attempt 3: The handler failed (attempt 3 bounced).',
  ]);
};

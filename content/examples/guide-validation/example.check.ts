export default async ({ preview, expect }) => {
  const [email, skeins] = ['Email', 'Skeins'].map((name) =>
    preview.getByLabel(name),
  );
  const order = () => preview.getByRole('button').click();
  await email.fill('ada');
  await expect(email).toHaveAttribute('aria-invalid', 'false');
  await order();
  await expect(email).toBeFocused();
  await expect(email).toHaveAccessibleDescription(/^Enter an address/);
  await email.fill('ada@example.com');
  await expect(email).toHaveAttribute('aria-invalid', 'false');
  await skeins.fill('2.5');
  await expect(skeins).toHaveAccessibleDescription('Enter a whole number.');
  await skeins.fill('03');
  await order();
  await expect(preview.getByRole('status')).toHaveText(
    'Sent 3 to ada@example.com',
  );
  await order();
  await expect(skeins).toHaveAccessibleDescription('Order at least one.');
  await expect(preview.locator('output')).toBeEmpty();
};

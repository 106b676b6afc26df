export default async ({ preview, expect }) => {
  await expect(preview.locator('aside')).toHaveCSS('border-left-width', '3px');
  await expect(preview.getByText('Its own')).toHaveCSS('font-weight', '700');
  await expect(preview.getByText('Outside')).toHaveCSS('font-weight', '400');
  await expect(preview.getByText('nested')).toHaveCSS('font-weight', '400');
  await expect(preview.getByText('nested')).toHaveCSS('font-style', 'normal');
  await expect(preview.getByText('Passed')).toHaveCSS('font-style', 'italic');
};

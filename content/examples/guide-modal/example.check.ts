export default async ({ preview, page, expect }) => {
  const button = (name) => preview.getByRole('button', { name });
  const opener = button('Empty the basket');
  await opener.click();
  await expect(button('Keep')).toBeFocused();
  await page.keyboard.press('Escape');
  await expect(preview.locator('dialog')).toHaveCount(0);
  await expect(opener).toBeFocused();
  await expect(preview.getByRole('paragraph')).toContainText('3');
  await opener.click();
  await button('Remove').click();
  await expect(preview.getByRole('paragraph')).toContainText('0');
  await expect(opener).toBeFocused();
  await opener.click();
  await expect(preview.getByRole('dialog')).toHaveAccessibleName(
    'Remove everything?',
  );
};

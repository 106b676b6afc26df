export default async ({ preview, page, expect }) => {
  const button = (name) => preview.getByRole('button', { name });
  const rows = preview.locator('li');
  /** Clicks, and gives the rows that are in motion after the render. */
  const movedBy = (name) =>
    button(name).evaluate(async (element) => {
      for (const animation of document.getAnimations()) animation.finish();
      element.click();
      await null;
      return [...document.querySelectorAll('li')]
        .filter((row) => row.getAnimations().length)
        .map((row) => row.firstChild.data);
    });

  await page.emulateMedia({ reducedMotion: 'reduce' });
  await expect(rows.first()).toHaveCSS('transition-duration', '0s');
  expect(await movedBy('Remove 1')).toEqual([]);
  await expect(rows).toHaveCount(2);

  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await expect(rows.first()).not.toHaveCSS('transition-duration', '0s');
  expect(await movedBy('Add')).toEqual(['Order 4']);
  expect(await movedBy('Remove 2')).toEqual(['Order 2']);
  await expect(rows).toHaveText([/4/, /3/]);
  await button('Reverse').click();
  await expect(rows).toHaveText([/3/, /4/]);
  await expect(preview.locator(':root:active-view-transition')).toHaveCount(0);
};

export default async ({ preview, log, expect }) => {
  await preview.getByRole('button').click();
  await preview.locator('.row').dispatchEvent('wheel', { deltaY: 40 });
  await expect(log.getByRole('listitem')).toHaveText([
    'the row, on the way down',
    'the button',
    'the row, on the way up',
    'wheel 40',
  ]);
};

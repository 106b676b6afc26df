export default async ({ log, expect }) => {
  await expect(log.getByRole('listitem')).toHaveText([
    'printer starts, for ada',
    'Printed poster',
    'printer is done',
  ]);
};

// A real site would read a database here, or call `fetch`.
export async function loadMenu() {
  return [
    { id: 'soup', name: 'Soup' },
    { id: 'pie', name: 'Pie' },
  ];
}

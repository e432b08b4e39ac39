/** Reads any number of rows a page at a time. `pageAfter` gets the last row so far, and pages by its primary key. */
export async function* inPages<Row>(pageAfter: (last?: Row) => Promise<Row[]>): AsyncGenerator<Row[]> {
  for (let rows = await pageAfter(); rows.length > 0; rows = await pageAfter(rows.at(-1))) yield rows;
}

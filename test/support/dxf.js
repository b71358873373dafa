/** The text of a DXF file. Each entity is its kind, and then its group codes and values, parted by spaces. */
export function drawing(units, ...entities) {
  const header = units ? `0 SECTION 2 HEADER 9 $INSUNITS 70 ${units} 9 $LUNITS 70 2 0 ENDSEC ` : '';
  const words = `${header}0 SECTION 2 ENTITIES ${entities.map((entity) => `0 ${entity} `).join('')}0 ENDSEC 0 EOF `;
  return words.replaceAll(' ', '\n');
}

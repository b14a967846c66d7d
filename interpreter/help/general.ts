// Help on the GENERAL dialect. Its examples are run in that dialect.
export const GENERAL = '';

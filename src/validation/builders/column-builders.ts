export const columnBuilders = {};

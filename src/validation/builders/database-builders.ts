export const databaseBuilders = {};

export const G = 9.81;
export const WATER = 998.2;

export const degrees = (angle: number): number => (angle * Math.PI) / 180;

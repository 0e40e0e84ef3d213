// What only print media needs, as one chunk.
export { FieldValues } from './field-values';
export { stretchLeaders } from './leaders';
export { buildMarginBoxes } from './margin-boxes';

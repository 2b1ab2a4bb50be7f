import { arithmetic } from './arithmetic.js';
import { colorValue, numberValue, textValue, vectorValue } from './constants.js';
import { currentTime } from './current-time.js';

export const values = [numberValue, vectorValue, colorValue, textValue, arithmetic, currentTime];

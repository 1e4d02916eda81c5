import type { Language } from '../checkout/language';

export const sinceLanguage: Language = { name: '@since', rules: {}, handles: () => false };

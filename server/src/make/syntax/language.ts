import type { Language } from '../../checkout/language';

export const makeLanguage: Language = { name: 'make test lines', rules: {}, handles: () => false };

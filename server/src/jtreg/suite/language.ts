import type { Language } from '../../checkout/language';

export const suiteLanguage: Language = { name: 'suite files', rules: {}, handles: () => false };

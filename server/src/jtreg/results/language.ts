import type { Language } from '../../checkout/language';

export const jtrLanguage: Language = { name: 'result files', rules: {}, handles: () => false };

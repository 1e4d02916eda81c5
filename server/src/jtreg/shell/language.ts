import type { Language } from '../../checkout/language';

export const shellLanguage: Language = { name: 'shell tests', rules: {}, handles: () => false };

import type { Language } from '../../checkout/language';

export const tagsLanguage: Language = { name: 'test descriptions', rules: {}, handles: () => false };

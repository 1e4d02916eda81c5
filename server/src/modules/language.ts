import type { Language } from '../checkout/language';

export const modulesLanguage: Language = { name: '@modules', rules: {}, handles: () => false };

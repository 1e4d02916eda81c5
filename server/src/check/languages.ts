import type { Language } from '../checkout/language';
import { gtestLanguage } from '../gtest/language';
import { testCodeLanguage } from '../jtreg/code/language';
import { jtrLanguage } from '../jtreg/results/language';
import { shellLanguage } from '../jtreg/shell/language';
import { suiteLanguage } from '../jtreg/suite/language';
import { tagsLanguage } from '../jtreg/tags/language';
import { makeLanguage } from '../make/syntax/language';
import { modulesLanguage } from '../modules/language';
import { javaLanguage } from '../navigation/language';
import { sinceLanguage } from '../since/language';
import { conflictsLanguage } from './conflicts';

export const languages: readonly Language[] = [
  tagsLanguage,
  testCodeLanguage,
  suiteLanguage,
  shellLanguage,
  makeLanguage,
  sinceLanguage,
  modulesLanguage,
  gtestLanguage,
  conflictsLanguage,
  jtrLanguage,
  javaLanguage,
];

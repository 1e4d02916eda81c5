import { UserError } from '../../core/errors';
import { isActionTag } from '../finder/actions';
import type { Description } from '../finder/description';

/** Each is ten times what JDK 21 needs, or more. Some checks compare every word of a tag with every other. */
const limits = {
  'descriptions in a file': 5000,
  'tags in a description': 2000,
  'words in a tag': 20_000,
  'words in an action': 2000,
  'characters in a word': 5000,
};

export function refuseIfTooLarge(descriptions: readonly Description[]): void {
  const within = (count: number, limit: keyof typeof limits): void => {
    if (count > limits[limit])
      throw new UserError(`It has more than the limit of ${limits[limit]} ${limit}.`);
  };
  within(descriptions.length, 'descriptions in a file');
  for (const { tags } of descriptions) {
    within(tags.length, 'tags in a description');
    for (const tag of tags) {
      within(tag.words.length, isActionTag(tag) ? 'words in an action' : 'words in a tag');
      within(tag.head.text.length, 'characters in a word');
      for (const { text } of tag.words) within(text.length, 'characters in a word');
    }
  }
}

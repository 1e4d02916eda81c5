// A thread that helps with the first listing of a checkout.
import { Checkout } from '../checkout/checkout';
import { Files } from '../checkout/files';
import { serve } from '../core/threads';
import { Listing } from './listing';
import { readFolders, type ListService } from './read-ahead';

serve<ListService>({
  read(queue) {
    const listing = new Listing(new Checkout(queue.root, queue.kind, new Files()));
    listing.startSnapshot();
    return JSON.stringify(readFolders(listing, queue));
  },
});

// A thread that helps with the first listing of a checkout.
import { parentPort, workerData } from 'node:worker_threads';
import { Checkout } from '../checkout/checkout';
import { Files } from '../checkout/files';
import { Listing } from './listing';
import { readShare, type Share } from './read-ahead';

const share = workerData as Share;
const listing = new Listing(new Checkout(share.root, share.kind, new Files()));
listing.startSnapshot();
// Text crosses to the other thread several times faster than this many objects.
parentPort?.postMessage(JSON.stringify(readShare(listing, share)));

// The same cases through the real client of each WebSocket subprotocol.
import assert from 'node:assert/strict';
import {test} from 'node:test';
import {createClient} from 'graphql-ws';
import legacy from 'subscriptions-transport-ws';
import WebSocket from 'ws';

const url = process.env.SAMPLE_URL;
const socketUrl = url.replace(/^http/, 'ws');

// Each connects, and gives subscribe(query, observer), which returns a function that unsubscribes.
const clients = {
  'graphql-ws'(connectionParams, onRefusal) {
    const client = createClient({
      url: socketUrl, webSocketImpl: WebSocket, connectionParams, retryAttempts: 0, lazy: false,
      onNonLazyError: (event) => onRefusal(event.reason),
    });
    return {
      subscribe: (query, observer) => client.subscribe({query}, observer),
      // Disposing of a refused connection reports the refusal again.
      close: () => client.dispose().catch(() => {}),
    };
  },
  'subscriptions-transport-ws'(connectionParams, onRefusal) {
    const connectionCallback = (error) => error && onRefusal(error.message);
    const client = new legacy.SubscriptionClient(socketUrl, {connectionParams, connectionCallback}, WebSocket);
    return {subscribe: (query, observer) => client.request({query}).subscribe(observer).unsubscribe, close: () => client.close()};
  },
};

async function bearer(name) {
  const query = `mutation { getJWT(username: "${name}", password: "${name}-password") { accessToken } }`;
  const response = await fetch(url, {method: 'POST', headers: {'Content-Type': 'application/json'}, body: JSON.stringify({query})});
  return {Authorization: `Bearer ${(await response.json()).data.getJWT.accessToken}`};
}

/** The one result of an operation that then completes. */
const ask = (client, query) => new Promise((resolve, reject) => {
  let result;
  client.subscribe(query, {next: (value) => result = value, error: reject, complete: () => resolve(result)});
});

async function listen(client, query) {
  const stream = {};
  stream.first = new Promise((next, error) => stream.stop = client.subscribe(query, {next, error, complete() {}}));
  // Messages are handled in order, so this answer shows that the stream is open.
  await ask(client, '{ __typename }');
  return stream;
}

const staff = await bearer('staff');

for (const [name, connect] of Object.entries(clients)) {
  const check = (title, body) => test(`${name}: ${title}`, {timeout: 30_000}, (t) => body((params, onRefusal = assert.fail) => {
    const client = connect(params, onRefusal);
    t.after(client.close);
    return client;
  }));

  check('each subscriber sees what the policies allow', async (open) => {
    const keeper = open(staff);
    const subscription = 'subscription { bookAdded { title priceBought } }';
    const streams = [await listen(keeper, subscription), await listen(open({}), subscription)];
    const {data} = await ask(keeper, `mutation { importBooks(input: {books: [
      {title: "Émma", author: "Jane Austen", isbn: "9780141439587", priceBought: 4.25}]}) { id } }`);
    const [full, guarded] = await Promise.all(streams.map((stream) => stream.first));
    streams.forEach((stream) => stream.stop());
    const deleted = await ask(keeper, `mutation { deleteBook(id: "${data.importBooks[0].id}") { title } }`);

    assert.deepEqual(full.data.bookAdded, {title: 'Émma', priceBought: 4.25});
    assert.deepEqual(guarded.data.bookAdded, {title: 'Émma', priceBought: null});
    assert.equal(guarded.errors[0].extensions.classification, 'UNAUTHORIZED');
    assert.equal(deleted.data.deleteBook.title, 'Émma');
  });

  check('a draft reaches its writer only', async (open) => {
    const writer = open(staff);
    const subscription = 'subscription { reviewSaved { status } }';
    const streams = [await listen(writer, subscription), await listen(open({}), subscription)];
    const {data: {createReview: {id}}} = await ask(writer, 'mutation { createReview(bookId: 1, text: "Good", draft: true) { id } }');
    await ask(writer, `mutation { updateReview(id: ${id}, draft: false) { id } }`);
    const firsts = await Promise.all(streams.map((stream) => stream.first));
    streams.forEach((stream) => stream.stop());
    await ask(writer, `mutation { deleteReview(id: ${id}) { id } }`);

    assert.deepEqual(firsts.map(({data}) => data.reviewSaved.status), ['DRAFT', 'PUBLISHED']);
  });

  check('a forged token is refused', async (open) => {
    assert.equal(await new Promise((resolve) => open({Authorization: 'Bearer forged'}, resolve)), 'Unauthorized');
  });

  check('a mutation needs its grant and valid input', async (open) => {
    const mutation = 'mutation { createShipper(ShipperName: "Acme", Phone: "none") { id } }';
    assert.equal((await ask(open({}), mutation)).errors[0].extensions.code, 'JWT_NOT_FOUND');
    assert.equal((await ask(open(staff), mutation)).errors[0].extensions.validationErrors[0].code, 'Phone');
  });

  check('the limits hold', async (open) => {
    const client = open({});
    const deep = `{ book(id: 1) { ${'shipper { books(first: 1) { '.repeat(8)} id ${'} } '.repeat(8)} } }`;
    const wide = '{ shippers { books(first: 100) { shipper { books(first: 100) { id } } } } }';
    assert.match((await ask(client, deep)).errors[0].message, /depth/i);
    assert.match((await ask(client, wide)).errors[0].message, /complexity/);
  });
}

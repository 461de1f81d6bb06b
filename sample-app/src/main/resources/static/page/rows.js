import {request, subscribe} from './api.js';

const QUERY = `{
  reviews { edges { node { id book { title } writer text status viewerCanUpdate viewerCanDelete viewerCanModerate } } }
  borrowings { totalCount edges { node { book { title } borrower dueOn returnedAt } } }
}`;
const UPDATE = 'mutation($id: ID!, $text: String, $draft: Boolean) { updateReview(id: $id, text: $text, draft: $draft) { id } }';
const MODERATE = 'mutation($id: ID!, $hidden: Boolean!) { moderateReview(id: $id, hidden: $hidden) { id } }';
const DELETE = 'mutation($id: ID!) { deleteReview(id: $id) { id } }';

let unsubscribe;
let latest = 0;

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), {className});
  made.append(...children);
  return made;
}

function button(label, mutation, variables) {
  const made = element('button', '', label);
  made.addEventListener('click', async () => {
    const {errors} = await request(mutation, variables());
    await load();
    if (errors) {
      throw new Error(errors[0].extensions?.validationErrors?.[0].message ?? errors[0].message);
    }
  });
  return made;
}

// The page knows no rules: each button follows a field of its review.
function buttons(review) {
  const draft = review.status === 'DRAFT';
  const hidden = review.status === 'HIDDEN';
  const {id, text} = review;
  return [
    review.viewerCanUpdate && button('Edit', UPDATE, () => ({id, text: prompt('Your review', text) ?? text})),
    review.viewerCanUpdate && button(draft ? 'Publish' : 'Withdraw', UPDATE, () => ({id, draft: !draft})),
    review.viewerCanModerate && button(hidden ? 'Restore' : 'Hide', MODERATE, () => ({id, hidden: !hidden})),
    review.viewerCanDelete && button('Delete', DELETE, () => ({id})),
  ].filter(Boolean);
}

const toReview = ({node}) => element('li', '',
  element('div', '',
    element('strong', '', node.book?.title ?? ''), element('span', 'who', node.writer),
    node.status === 'PUBLISHED' ? '' : element('span', 'status', node.status.toLowerCase()),
    element('p', 'text', node.text)),
  ...buttons(node));

const toBorrowing = ({node}) => element('li', '',
  element('div', '',
    element('strong', '', node.book?.title ?? ''), element('span', 'who', node.borrower),
    element('p', 'text', node.returnedAt ? 'Returned' : `Due ${node.dueOn}`)));

async function load() {
  const turn = ++latest;
  const {data: {reviews, borrowings}} = await request(QUERY);
  if (turn === latest) {
    document.getElementById('reviews').replaceChildren(...reviews.edges.map(toReview));
    document.getElementById('borrowings').replaceChildren(...borrowings?.edges.map(toBorrowing) ?? []);
    document.getElementById('total').textContent = borrowings ? `${borrowings.totalCount} in all` : 'Sign in to see them';
  }
}

/** Shows the newest reviews and borrowings as the current account sees them, and follows the reviews. */
export function showRows() {
  unsubscribe?.();
  const current = unsubscribe = subscribe('subscription { reviewSaved { id } }', {
    onReady: load,
    onEvent: load,
    onEnd: () => setTimeout(() => current === unsubscribe && showRows(), 2000),
  });
}

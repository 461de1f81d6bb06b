import {signIn} from './api.js';
import {showBooks} from './books.js';
import {check, setUpForm} from './form.js';
import {showRows} from './rows.js';

const problem = document.getElementById('problem');
const accounts = document.querySelectorAll('#accounts button');

window.addEventListener('unhandledrejection', ({reason}) => problem.textContent = reason.message);

// Sign-ins take turns, so that the last click wins however long each takes.
let pending = Promise.resolve();

async function switchTo(chosen) {
  problem.textContent = '';
  await signIn(chosen.value);
  accounts.forEach((button) => button.ariaPressed = button === chosen);
  showBooks();
  showRows();
  await check();
}

for (const button of accounts) {
  button.addEventListener('click', () => {
    pending = pending.then(() => switchTo(button)).catch((error) => problem.textContent = error.message);
  });
}

showBooks();
showRows();
setUpForm();

/* global document, DOMParser, fetch, setTimeout */
const REFRESH_MS = 500;
const element = (id) => document.getElementById(id);
let latestRequest = 0;

// The board fills in the variables of status.xml each time that it sends the file.
async function update(query = '') {
  const request = ++latestRequest;
  try {
    const response = await fetch(`status.xml${query}`);
    const status = new DOMParser().parseFromString(await response.text(), 'text/xml');
    // An answer from before a click would flip the switch back.
    if (request !== latestRequest) return;
    const value = (name) => Number(status.querySelector(name).textContent);
    element('led0').checked = value('led0') === 1;
    element('led1').checked = value('led1') === 1;
    element('volts').textContent = (value('millivolts') / 1000).toFixed(2);
    element('level').value = value('millivolts');
    element('seconds').textContent = value('seconds');
    element('state').textContent = 'Online';
    element('state').className = 'online';
  } catch {
    element('state').textContent = 'No answer';
    element('state').className = '';
  }
}

async function keepUpdating() {
  await update();
  setTimeout(keepUpdating, REFRESH_MS);
}

for (const led of [0, 1]) {
  element(`led${led}`).onchange = ({ target }) => update(`?led=${led}&on=${+target.checked}`);
}
keepUpdating();

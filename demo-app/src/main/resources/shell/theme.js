// The server learns of the stored theme only after the page has been painted, so it is applied from here first.
try {
  const key = `flowstate:${new URL(document.baseURI).pathname}theme`;
  const theme = { LIGHT: 'light', DARK: 'dark' }[JSON.parse(localStorage.getItem(key)).state.theme];
  if (typeof theme === 'string') {
    document.documentElement.setAttribute('theme', theme);
    document.documentElement.style.colorScheme = theme;
  }
} catch {
  // Nothing readable is stored, so the system's theme stays.
}

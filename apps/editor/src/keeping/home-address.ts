export const HOME_ADDRESS = '/?home';

export const isHomePage = (): boolean => new URLSearchParams(location.search).has('home');

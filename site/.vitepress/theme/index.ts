import DefaultTheme from 'vitepress/theme-without-fonts';
import '../../playground/page/playground.css';
import './site.css';

export default DefaultTheme;

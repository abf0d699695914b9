import { createPinia } from 'pinia';
import { createApp } from 'vue';
import App from './App.vue';
import { useNotices } from './stores/notices.ts';
import './styles/tokens.css';
import './styles/base.css';

const app = createApp(App).use(createPinia());

// Whatever fails is shown, so code that has nothing to add need not catch.
app.config.errorHandler = (error) => useNotices().showError(error);
window.addEventListener('unhandledrejection', (event) => {
  event.preventDefault();
  useNotices().showError(event.reason);
});

app.mount('#app');

package org.vaadin.addons.flowstate.spring;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.store.Stores;

/** What {@link Stores} needs of a Spring application. */
final class SpringBeans implements Stores.Beans {
    private final ApplicationContext context;
    private final ObjectProvider<Plugin<@Nullable Object>> pluginBeans;
    // Found when the first store starts, so that a plugin may itself depend on Stores.
    private volatile @Nullable List<Plugin<@Nullable Object>> plugins;

    SpringBeans(ApplicationContext context, ObjectProvider<Plugin<@Nullable Object>> pluginBeans) {
        this.pluginBeans = pluginBeans;
        this.context = context;
    }

    @Override
    public <B> Optional<B> find(Class<B> type) {
        return Optional.ofNullable(context.getBeanProvider(type).getIfUnique());
    }

    @Override
    public List<Plugin<@Nullable Object>> plugins() {
        List<Plugin<@Nullable Object>> known = plugins;
        if (known == null) {
            known = pluginBeans.orderedStream().toList();
            plugins = known;
        }
        return known;
    }

    @Override
    public Optional<String> property(String name) {
        return Optional.ofNullable(context.getEnvironment().getProperty(name));
    }
}

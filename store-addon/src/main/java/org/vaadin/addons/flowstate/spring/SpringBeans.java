package org.vaadin.addons.flowstate.spring;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.ResolvableType;
import org.vaadin.addons.flowstate.state.Plugin;
import org.vaadin.addons.flowstate.store.Stores;

/** What {@link Stores} needs of a Spring application. */
final class SpringBeans implements Stores.Beans {
    private static final ResolvableType FOR_EVERY_STORE =
            ResolvableType.forClassWithGenerics(Plugin.class, Object.class);

    private final ApplicationContext context;
    // Found when the first store starts, so that a plugin may itself depend on Stores.
    private volatile @Nullable List<Plugin<Object>> plugins;

    SpringBeans(ApplicationContext context) {
        this.context = context;
    }

    @Override
    public <B> Optional<B> find(Class<B> type) {
        return Optional.ofNullable(context.getBeanProvider(type).getIfUnique());
    }

    @Override
    public List<Plugin<Object>> plugins() {
        List<Plugin<Object>> known = plugins;
        if (known == null) {
            known = context.<Plugin<Object>>getBeanProvider(FOR_EVERY_STORE)
                    .orderedStream()
                    .toList();
            plugins = known;
        }
        return known;
    }

    @Override
    public Optional<String> property(String name) {
        return Optional.ofNullable(context.getEnvironment().getProperty(name));
    }
}

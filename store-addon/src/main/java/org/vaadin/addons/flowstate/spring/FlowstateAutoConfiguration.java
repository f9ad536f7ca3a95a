package org.vaadin.addons.flowstate.spring;

import java.util.Optional;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.vaadin.addons.flowstate.store.Stores;

/** Makes {@link Stores} a bean, through which hooks and plugins reach the other beans. */
@AutoConfiguration
public final class FlowstateAutoConfiguration {

    FlowstateAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    Stores flowstateStores(BeanFactory factory) {
        return new Stores(new Stores.Beans() {
            @Override
            public <B> Optional<B> find(Class<B> type) {
                return Optional.ofNullable(factory.getBeanProvider(type).getIfUnique());
            }
        });
    }
}

package org.vaadin.addons.flowstate.store;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinSession;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.state.Live;
import org.vaadin.addons.flowstate.state.Scope;

/** The container of a provider: what it was told to provide, and for a UI's own provider all that has the UI scope. */
final class ProviderScope extends UserContainer {
    private static final long serialVersionUID = 1L;

    private final StoreProvider provider;

    ProviderScope(StoreProvider provider, VaadinSession session) {
        super(session);
        this.provider = provider;
    }

    @Override
    Scope scope() {
        return Scope.UI;
    }

    @Override
    boolean isScopeOf(Definition<?> definition) {
        return provider.isOfUi() && super.isScopeOf(definition);
    }

    @Override
    UI ui() {
        return provider.scope().ui();
    }

    @Override
    StoreProvider providerFor(UI ui) {
        return provider;
    }

    @Override
    <H extends Live<?>> @Nullable Definition<H> resolve(Definition<H> definition) {
        if (provider.provides(definition.id())) {
            return provider.provisions().replace(definition);
        }
        return provider.isOfUi() ? super.resolve(definition) : null;
    }

    @Override
    Container wider() {
        if (provider.isOfUi()) {
            return TabScope.of(ui());
        }
        StoreProvider outer = provider.outer();
        return (outer == null ? provider.scope().provider() : outer).container();
    }

    // A tab's scope costs a script and a cookie, so it is not begun just to be passed through.
    @Override
    Container next(Definition<?> wanted) {
        return provider.isOfUi() && wanted.scope() != Scope.TAB ? SessionScope.of(session) : wider();
    }
}

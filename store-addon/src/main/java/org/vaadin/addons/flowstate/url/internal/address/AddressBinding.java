package org.vaadin.addons.flowstate.url.internal.address;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.dom.ElementAttachEvent;
import com.vaadin.flow.dom.ElementAttachListener;
import com.vaadin.flow.dom.ElementDetachEvent;
import com.vaadin.flow.dom.ElementDetachListener;
import com.vaadin.flow.function.SerializableConsumer;
import com.vaadin.flow.function.SerializableFunction;
import com.vaadin.flow.router.QueryParameters;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.vaadin.addons.flowstate.internal.vaadin.PageLocation;
import org.vaadin.addons.flowstate.internal.vaadin.PageTree;
import org.vaadin.addons.flowstate.state.State;
import org.vaadin.addons.flowstate.url.internal.text.RecordParameters;

/** One record's part of an address. It is its own listener, since a lambda in a cycle cannot be deserialized. */
public final class AddressBinding<R extends Record>
        implements ElementAttachListener, ElementDetachListener, SerializableConsumer<R> {
    final Component owner;
    private final RecordParameters<R> format;
    private final List<SerializableFunction<? super R, ? extends @Nullable Object>> pushing;
    public final State<R> state;
    private @Nullable PageAddress address;

    // Its parameters as the address has them, and the value that goes with those. Reading never rewrites the address.
    private Map<String, List<String>> spelt;
    private R agreed;

    public AddressBinding(
            Component owner,
            RecordParameters<R> format,
            List<SerializableFunction<? super R, ? extends @Nullable Object>> pushing) {
        this.owner = owner;
        this.format = format;
        this.pushing = pushing;
        UI ui = owner.getUI().orElseGet(UI::getCurrent);
        spelt = ui == null ? Map.of() : ownOf(PageLocation.beingBuilt(ui).getQueryParameters());
        agreed = format.read(spelt);
        state = State.of(agreed);
        owner.getElement().addAttachListener(this);
        owner.getElement().addDetachListener(this);
        if (PageTree.isOnPage(owner)) {
            address = PageAddress.of(owner.getUI().orElseThrow());
            address.add(this);
        }
        state.subscribe(owner, this);
    }

    List<String> names() {
        return format.names();
    }

    private Map<String, List<String>> ownOf(QueryParameters query) {
        Map<String, List<String>> own = new HashMap<>(query.getParameters());
        own.keySet().retainAll(names());
        return own;
    }

    @Override
    public void onAttach(ElementAttachEvent event) {
        UI ui = owner.getUI().orElseThrow();
        address = PageAddress.of(ui);
        address.add(this);
        read(PageLocation.shown(ui).getQueryParameters());
    }

    @Override
    public void onDetach(ElementDetachEvent event) {
        if (address != null) {
            address.remove(this);
            address = null;
        }
    }

    @Override
    public void accept(R value) {
        if (address != null) {
            address.writeSoon();
        }
    }

    void read(QueryParameters query) {
        Map<String, List<String>> own = ownOf(query);
        if (!own.equals(spelt)) {
            spelt = own;
            agreed = format.read(own);
            state.set(agreed);
        }
    }

    /**
     * Puts what the address lacks among the parameters to write, where one that is left out has no values. Another record may
     * have put the same name there, which stays unless this one has changed it.
     *
     * @return whether that calls for a new history entry
     */
    boolean takeUnwritten(Map<String, List<String>> parameters) {
        R before = agreed;
        R now = state.peek();
        if (now == null || now.equals(before)) {
            return false;
        }
        agreed = now;
        spelt = format.print(now);
        names().forEach(name -> parameters.putIfAbsent(name, spelt.getOrDefault(name, List.of())));
        format.changed(before, now).forEach(name -> parameters.put(name, spelt.getOrDefault(name, List.of())));
        return pushing.stream().anyMatch(part -> !Objects.equals(part.apply(before), part.apply(now)));
    }
}

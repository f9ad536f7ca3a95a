package org.vaadin.addons.flowstate.internal.vaadin;

import com.vaadin.flow.server.ServiceInitEvent;
import com.vaadin.flow.server.VaadinServiceInitListener;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stops an application as it starts, and not at some user's click, if its Vaadin lacks what this package uses. */
public final class VaadinCheck implements VaadinServiceInitListener {
    static final String VERSIONS = "25.2";

    /** A class below {@code com.vaadin.flow}, and then its methods, each with its number of parameters, and its fields. */
    static final List<String> USED = List.of(
            "component.ComponentEvent unregisterListenerCommand",
            "component.SignalPropertySupport signal valueChangeConsumer",
            "component.UI getInternals/0",
            "component.checkbox.CheckboxGroup keyMapper",
            "component.combobox.ComboBoxBase dataController",
            "component.combobox.ComboBoxDataController userProvidedFilter",
            "component.customfield.CustomField setPresentationValue/1",
            "component.datetimepicker.DateTimePicker readonlySupport",
            "component.grid.Grid editor gridDataGenerator itemDetailsDataGenerator refreshViewport/0",
            "component.grid.editor.EditorImpl edited",
            "component.listbox.ListBoxBase setupDataProviderListener/1",
            "component.radiobutton.RadioButtonGroup keyMapper readonlySupport setupDataProviderListener/1",
            "component.select.Select keyMapper",
            "component.internal.UIInternals getStateTree/0 isDirty/0 getServerSyncId/0 getActiveRouterTargetsChain/0",
            "data.provider.AbstractComponentDataGenerator renderedComponents",
            "data.provider.CompositeDataGenerator dataGenerators",
            "data.provider.DataCommunicator updatedData",
            "component.internal.UIInternals getContinueNavigationAction/0 getWrapperElement/0 setLocationForRefresh/1",
            "component.internal.UIInternals updateRouterState/1 locationForRefresh viewLocation",
            "component.combobox.ComboBoxBase getDataCommunicator/0",
            "component.grid.AbstractGridMultiSelectionModel selected",
            "component.grid.AbstractGridSingleSelectionModel selectedItem",
            "data.provider.DataCommunicator refreshViewport/0 dataGenerator flushInProgress",
            "dom.Element getNode/0",
            "dom.Node getNode/0",
            "internal.CurrentInstance get/1 set/2",
            "internal.NodeOwner hasNode/1",
            "internal.StateNode isInert/0 markAsDirty/0 getFeatureIfInitialized/1",
            "internal.StateNode isAttached/0 getOwner/0 getFeature/1 getChangeTracker/2 runWhenAttached/1",
            "internal.StateTree isPreparingForResync/0 getUI/0 beforeClientResponse/2",
            "internal.StateTree$ExecutionRegistration remove/0",
            "internal.change.AbstractListChange getIndex/0 setIndex/1",
            "internal.change.ListAddChange new/4 getIndex/0 getNewItems/0",
            "internal.change.ListRemoveChange getIndex/0 getRemovedItem/0",
            "internal.nodefeature.ElementChildrenList",
            "internal.nodefeature.ElementPropertyMap setProperty/3",
            "internal.nodefeature.NodeMap doGet/1",
            "internal.nodefeature.NodeMap$InternalSignalBinding signal/0",
            "internal.nodefeature.SignalBindingFeature getSignal/1 getWriteCallback/1 setBinding/3",
            "internal.nodefeature.VirtualChildrenList forEachChild/1",
            "router.internal.AbstractNavigationStateRenderer$PreservedComponentCache",
            "signals.SignalEnvironment registerFirst/1",
            "signals.impl.TransientListener invoke/1",
            "signals.impl.UsageTracker isActive/0 track/2 untracked/1 registerUsage/1",
            "signals.impl.UsageTracker$Usage hasChanges/0 onNextChange/1");

    @Override
    public void serviceInit(ServiceInitEvent event) {
        verify(event.getSource().getClassLoader());
    }

    /** Throws an {@link IllegalStateException} if the Vaadin that a class loader sees does not fit. */
    public static void verify(@Nullable ClassLoader loader) {
        verify(loader, USED);
    }

    static void verify(@Nullable ClassLoader loader, List<String> used) {
        for (String line : used) {
            List<String> words = List.of(line.split(" "));
            String name = "com.vaadin.flow." + words.getFirst();
            String sought = name;
            try {
                Class<?> type = Class.forName(name, false, loader);
                Set<String> present = new HashSet<>();
                Stream.of(type.getDeclaredFields()).forEach(field -> present.add(field.getName()));
                Stream.concat(Stream.of(type.getMethods()), Stream.of(type.getDeclaredMethods()))
                        .forEach(m -> present.add(m.getName() + "/" + m.getParameterCount()));
                Stream.of(type.getConstructors()).forEach(c -> present.add("new/" + c.getParameterCount()));
                for (String member : words.subList(1, words.size())) {
                    sought = name + "." + member;
                    if (!present.contains(member)) {
                        throw new NoSuchMethodException(sought);
                    }
                }
            } catch (ReflectiveOperationException | LinkageError e) {
                throw new IllegalStateException(
                        "This Flowstate works with Vaadin " + VERSIONS + ". The application's Vaadin lacks "
                                + sought + ". Use Vaadin " + VERSIONS
                                + ", or a Flowstate that was built for yours.",
                        e);
            }
        }
    }
}

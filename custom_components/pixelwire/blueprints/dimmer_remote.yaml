blueprint:
  name: "Pixelwire: Dimmer remote"
  description: Any remote switches and dims a light, and steps through its presets. For each job, add a button of the remote as a trigger.
  domain: automation
  input:
    light:
      name: Light
      selector:
        entity:
          filter: {integration: pixelwire, domain: light}
    toggle:
      name: On and off
      default: []
      selector:
        trigger:
    brighter:
      name: Brighter
      default: []
      selector:
        trigger:
    dimmer:
      name: Dimmer
      description: Dimming never turns the light off.
      default: []
      selector:
        trigger:
    next_preset:
      name: Next preset
      default: []
      selector:
        trigger:
    released:
      name: Button released
      description: To dim while a button is held, use its hold trigger for Brighter or Dimmer, and its release trigger here.
      default: []
      selector:
        trigger:
    step:
      name: Step
      default: 10
      selector:
        number: {min: 1, max: 50, step: 1, unit_of_measurement: "%"}

# Any button ends the dimming that is under way.
mode: restart
variables:
  light: !input light
  step: !input step
  buttons:
    toggle: !input toggle
    brighter: !input brighter
    dimmer: !input dimmer
    next_preset: !input next_preset
    released: !input released
triggers:
  - triggers: !input toggle
  - triggers: !input brighter
  - triggers: !input dimmer
  - triggers: !input next_preset
  - triggers: !input released
actions:
  - variables:
      # A trigger is known only by its place in the list above.
      job: >
        {% set listed = namespace(jobs=[]) %}
        {% for name in ['toggle', 'brighter', 'dimmer', 'next_preset', 'released'] %}
          {% set listed.jobs = listed.jobs + [name] * buttons[name] | length %}
        {% endfor %}
        {{ listed.jobs[trigger.idx | int] if trigger.idx is defined else 'toggle' }}
  - choose:
      - conditions: "{{ job == 'toggle' }}"
        sequence:
          - action: light.toggle
            target: {entity_id: !input light}
      - conditions: "{{ job == 'brighter' or (job == 'dimmer' and is_state(light, 'on')) }}"
        sequence:
          - repeat:
              count: "{{ (100 / step) | round(0, 'ceil') | int if buttons.released else 1 }}"
              sequence:
                - action: light.turn_on
                  target: {entity_id: !input light}
                  data:
                    brightness: >
                      {% set change = step * 255 / 100 * (1 if job == 'brighter' else -1) %}
                      {{ [1, ((state_attr(light, 'brightness') or 0) + change) | round, 255] | median }}
                    transition: 0.3
                - delay: {milliseconds: 300}
      - conditions: "{{ job == 'next_preset' }}"
        sequence:
          - variables:
              # A light lists its presets and playlists before the effects, of which "off" is the first.
              names: >
                {% set listed = state_attr(light, 'effect_list') or ['off'] %}
                {{ listed[:listed.index('off')] | reject('match', 'Custom [0-9]+$') | list }}
          - condition: "{{ names | length > 0 }}"
          - action: light.turn_on
            target: {entity_id: !input light}
            data:
              effect: >
                {% set showing = state_attr(light, 'effect') %}
                {{ names[(names.index(showing) + 1) % names | length if showing in names else 0] }}

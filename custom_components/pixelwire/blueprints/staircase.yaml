blueprint:
  name: "Pixelwire: Staircase"
  description: The light runs up or down the stairs ahead of you, and goes out the same way.
  domain: automation
  input:
    light:
      name: Light
      selector:
        entity:
          filter: {integration: pixelwire, domain: light}
    first_sensor:
      name: Sensor at the strip's start
      description: The strip starts where the controller is connected.
      selector:
        entity:
          filter: {domain: binary_sensor}
    last_sensor:
      name: Sensor at the other end
      selector:
        entity:
          filter: {domain: binary_sensor}
    by:
      name: Light up
      default: pixels
      selector:
        select:
          options:
            - {value: pixels, label: Pixel by pixel}
            - {value: segments, label: "Step by step, where each step is a segment"}
    sweep_seconds:
      name: Time from end to end
      default: 2
      selector:
        number: {min: 0.5, max: 30, step: 0.5, unit_of_measurement: "s"}
    stay_seconds:
      name: Stay on after the last movement
      default: 30
      selector:
        number: {min: 1, max: 600, step: 1, unit_of_measurement: "s"}
    only_after_dark:
      name: Only after dark
      default: false
      selector:
        boolean:

# One run lasts while anyone is on the stairs, so that it remembers the end at which they began.
mode: single
max_exceeded: silent
variables:
  sensors: [!input first_sensor, !input last_sensor]
  only_after_dark: !input only_after_dark
triggers:
  - {trigger: state, entity_id: !input first_sensor, to: "on", id: first}
  - {trigger: state, entity_id: !input last_sensor, to: "on", id: last}
conditions:
  - "{{ not only_after_dark or is_state('sun.sun', 'below_horizon') }}"
actions:
  - variables:
      began_at: "{{ trigger.id | default('first') }}"
  - action: pixelwire.sweep
    target: {entity_id: !input light}
    data: {turn: "on", from: "{{ began_at }}", by: !input by, duration: !input sweep_seconds}
  - repeat:
      sequence:
        - wait_for_trigger:
            - {trigger: state, entity_id: !input first_sensor, to: "on", id: first}
            - {trigger: state, entity_id: !input last_sensor, to: "on", id: last}
            - {trigger: state, entity_id: [!input first_sensor, !input last_sensor], from: "on", id: quiet}
          timeout: {seconds: !input stay_seconds}
        - if: "{{ wait.completed and wait.trigger.id != 'quiet' }}"
          then:
            - action: pixelwire.sweep
              target: {entity_id: !input light}
              data: {turn: "on", from: "{{ wait.trigger.id }}", by: !input by, duration: !input sweep_seconds}
      until: "{{ not wait.completed and not sensors | select('is_state', 'on') | list }}"
  - action: pixelwire.sweep
    target: {entity_id: !input light}
    data: {turn: "off", from: "{{ began_at }}", by: !input by, duration: !input sweep_seconds}

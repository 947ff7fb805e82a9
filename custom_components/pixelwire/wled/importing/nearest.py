"""Our nearest effect and palette for each of WLED's, from 0.13 to 16. The table is model-chosen."""

import re
from dataclasses import dataclass

# WLED's versions count 13, 14, 15, 16, though the first three are written 0.13 to 0.15.
LATEST = 16
# Which of a segment's colours an effect draws with. The first alone has the second as its background.
FIRST, FIRST_TWO, ALL_THREE = "1", "12", "123"

# WLED's id and name, our effect, and what WLED draws with while its palette is Default: some of the segment's colours,
# or something like one of our palettes. `default` is our effect's own. An id that was reused or is new names its
# versions, and `sound` marks the effects that listen to a microphone.
_EFFECTS = """
0    Solid                off              1
1    Blink                blink            1
2    Breathe              breathe          1
3    Wipe                 wipe             12
4    Wipe Random          wipe             rainbow
5    Random Colors        slow_fade        rainbow
6    Sweep                wipe             12
7    Dynamic              mosaic           rainbow
8    Colorloop            slow_fade        rainbow
9    Rainbow              rainbow          rainbow
10   Scan                 scanner          1
11   Scan Dual            scanner          1
12   Fade                 breathe          1
13   Theater              theater_chase    1
14   Theater Rainbow      theater_chase    rainbow
15   Running              running_lights   1
16   Saw                  running_lights   1
17   Twinkle              twinkle          1
18   Dissolve             dissolve         12
19   Dissolve Rnd         dissolve         rainbow
20   Sparkle              twinkle          1
21   Sparkle Dark         shimmer          1
22   Sparkle+             shimmer          1
23   Strobe               blink            1
24   Strobe Rainbow       blink            rainbow
25   Strobe Mega          blink            1
26   Blink Rainbow        blink            rainbow
27   Android              inchworm         1
28   Chase                chase            1
29   Chase Random         wipe             rainbow
30   Chase Rainbow        slow_fade        rainbow
31   Chase Flash          shadows          1
32   Chase Flash Rnd      wipe             rainbow
33   Rainbow Runner       inchworm         rainbow
34   Colorful             fairy_lights     party
35   Traffic Light        alternating      kwanzaa
36   Sweep Random         wipe             rainbow
37   Chase 2              chase            1
38   Aurora               aurora           123
39   Stream               ribbons          rainbow
40   Scanner              scanner          1
41   Lighthouse           comet            1
42   Fireworks            fireworks        1
43   Rain                 rain             1
44   Tetrix               stack            1
45   Fire Flicker         shimmer          1
46   Gradient             running_lights   1
47   Loading              comet            1
48   Police               police_lights    default         13-13
48   Rolling Balls        pendulum         123             14-16
49   Fairy                fairy_lights     1
50   Two Dots             pendulum         12
51   Fairytwinkle         twinkle          1
52   Running Dual         shadows          1
53   Halloween            candy_cane       halloween       13-13
53   Image                plasma           default         16-16
54   Chase 3              candy_cane       123
55   Tri Wipe             wipe             123
56   Tri Fade             slow_fade        123
57   Lightning            lightning        1
58   ICU                  spooky_eyes      1
59   Multi Comet          meteor           1
60   Scanner Dual         scanner          1
61   Stream 2             ribbons          rainbow
62   Oscillate            pendulum         123
63   Pride 2015           color_waves      rainbow
64   Juggle               pendulum         rainbow
65   Palette              color_blend      rainbow
66   Fire 2012            fireplace        fire
67   Colorwaves           color_waves      default
68   Bpm                  color_waves      1
69   Fill Noise           plasma           ocean
70   Noise 1              plasma           pastel
71   Noise 2              lava_lamp        ocean
72   Noise 3              lava_lamp        fire
73   Noise 4              plasma           forest
74   Colortwinkles        confetti         party
75   Lake                 ocean            1
76   Meteor               meteor           1
77   Meteor Smooth        comet            1               13-15
77   Copy Segment         color_blend      default         16-16
78   Railway              alternating      12
79   Ripple               ripple           party
80   Twinklefox           fairy_lights     party
81   Twinklecat           confetti         party
82   Halloween Eyes       spooky_eyes      1
83   Solid Pattern        stripes          12
84   Solid Pattern Tri    stripes          123
85   Spots                spotlights       1
86   Spots Fade           spotlights       1
87   Glitter              glitter          rainbow
88   Candle               candle           1
89   Fireworks Starburst  starburst        rainbow
90   Fireworks 1D         fireworks        rainbow
91   Bouncing Balls       bounce           123
92   Sinelon              scanner          1
93   Sinelon Dual         scanner          1
94   Sinelon Rainbow      scanner          rainbow
95   Popcorn              popcorn          123
96   Drip                 drip             1
97   Plasma               plasma           1
98   Percent              fill             1
99   Ripple Rainbow       ripple           rainbow
100  Heartbeat            heartbeat        1
101  Pacifica             ocean            ocean
102  Candle Multi         lanterns         1
103  Solid Glitter        glitter          1
104  Sunrise              sunrise          dawn
105  Phased               running_lights   1
106  Twinkleup            twinkle          1
107  Noise Pal            plasma           party
108  Sine                 running_lights   1
109  Phased Noise         shadows          1
110  Flow                 color_waves      party
111  Chunchun             flock            1
112  Dancing Shadows      shadows          party
113  Washing Machine      washing_machine  party
114  Candy Cane           candy_cane       peppermint      13-13
114  Rotozoomer           kaleidoscope     party           14-16
115  Blends               color_blend      party
116  TV Simulator         television       default
117  Dynamic Smooth       mosaic           rainbow
118  Spaceships           flock            party
119  Crazy Bees           fireflies        party
120  Ghost Rider          sparkler         party
121  Blobs                lava_lamp        1
122  Scrolling Text       text             1
123  Drift Rose           spiral           rainbow
124  Distortion Waves     plasma           rainbow
125  Soap                 plasma           rainbow
126  Octopus              spiral           party
127  Waving Cell          moire            party
128  Pixels               confetti         1               sound
129  Pixelwave            ripple           1               sound
130  Juggles              pendulum         1               sound
131  Matripix             chase            1               sound
132  Gravimeter           equalizer        1               sound
133  Plasmoid             plasma           1               sound
134  Puddles              rain             1               sound
135  Midnoise             heartbeat        1               sound
136  Noisemeter           equalizer        1               sound
137  Freqwave             ripple           rainbow         sound
138  Freqmatrix           ribbons          rainbow         sound
139  GEQ                  equalizer        1               sound
140  Waterfall            waterfall        1               sound
141  Freqpixels           confetti         1               sound
143  Noisefire            fireplace        fire            sound
144  Puddlepeak           rain             1               sound
145  Noisemove            fireflies        1               sound
146  Noise2D              plasma           party
147  Perlin Move          fireflies        1
148  Ripple Peak          ripple           1               sound
149  Firenoise            fireplace        fire
150  Squared Swirl        lissajous        party
151  PacMan               inchworm         party           16-16
152  DNA                  helix            party
153  Matrix               digital_rain     default
154  Metaballs            lava_lamp        1
155  Freqmap              fireflies        1               sound
156  Gravcenter           heartbeat        1               sound
157  Gravcentric          heartbeat        1               sound
158  Gravfreq             heartbeat        1               sound
159  DJ Light             disco            rainbow         sound
160  Funky Plank          equalizer        rainbow         sound
161  Shimmer              comet            1               16-16
162  Pulser               lissajous        party
163  Blurz                confetti         1               sound
164  Drift                spiral           party
165  Waverly              aurora           party           sound
166  Sun Radiation        starburst        fire
167  Colored Bursts       starburst        party
168  Julia                kaleidoscope     1
172  Game Of Life         mosaic           party
173  Tartan               stained_glass    party
174  Polar Lights         aurora           aurora
175  Swirl                lissajous        party           sound
176  Lissajous            lissajous        1
177  Frizzles             fireflies        party
178  Plasma Ball          contours         party
179  Flow Stripe          color_waves      rainbow
180  Hiphotic             moire            1
181  Sindots              orbits           party
182  DNA Spiral           helix            party
183  Black Hole           orbits           rainbow
184  Wavesins             color_waves      1
185  Rocktaves            confetti         1               sound
186  Akemi                equalizer        rainbow         sound
187  PS Volcano           fountain         fire            16-16
188  PS Fire              fireplace        fire            16-16
189  PS Fireworks         fireworks        rainbow         16-16
190  PS Vortex            spiral           blossom         16-16
191  PS Fuzzy Noise       fireflies        lava            16-16
192  PS Ballpit           bounce           rainbow         16-16
193  PS Box               washing_machine  christmas       16-16
194  PS Attractor         orbits           ocean           16-16
195  PS Impact            starburst        party           16-16
196  PS Waterfall         waterfall        ocean           16-16
197  PS Spray             fountain         party           16-16 sound
198  PS GEQ 2D            equalizer        party           16-16 sound
199  PS GEQ Nova          starburst        dusk            16-16 sound
200  PS Ghost Rider       sparkler         party           16-16
201  PS Blobs             bubbles          party           16-16 sound
202  PS DripDrop          drip             party           16-16
203  PS Pinball           bounce           party           16-16
204  PS Dancing Shadows   shadows          party           16-16
205  PS Fireworks 1D      fireworks        party           16-16
206  PS Sparkler          sparkler         party           16-16
207  PS Hourglass         stack            party           16-16
208  PS Spray 1D          fountain         party           16-16
209  PS 1D Balance        pendulum         neon            16-16
210  PS Chase             chase            rainbow         16-16
211  PS Starburst         starburst        christmas       16-16
212  PS GEQ 1D            equalizer        party           16-16 sound
213  PS Fire 1D           fireplace        fire            16-16
214  PS Sonic Stream      ribbons          party           16-16 sound
215  PS Sonic Boom        starburst        party           16-16 sound
216  PS Springy           pendulum         dusk            16-16 sound
217  PS Galaxy            spiral           ice             16-16
218  Color Clouds         clouds           rainbow         16-16
219  Slow Transition      slow_fade        1               16-16
"""

# For a WLED effect with a palette: our nearest that takes one, where the effect above does not.
WITH_A_PALETTE = {
    "blink": "disco",
    "breathe": "slow_fade",
    "chase": "candy_cane",
    "comet": "inchworm",
    "drip": "rain",
    "fill": "gradient",
    "meteor": "flock",
    "rainbow": "color_blend",
    "ripple": "rain",
    "running_lights": "color_waves",
    "scanner": "pendulum",
    "shadows": "ribbons",
    "shimmer": "glitter",
    "spotlights": "stripes",
    "theater_chase": "candy_cane",
    "twinkle": "confetti",
}

# WLED's id and name, and our palette, or the segment's colours. 0.13 has the names of 22 and 26 the other way round.
_PALETTES = """
0   Default           default
1   * Random Cycle    party
2   * Color 1         1
3   * Colors 1&2      12
4   * Color Gradient  123
5   * Colors Only     123
6   Party             party
7   Cloud             sky
8   Lava              fire
9   Ocean             ocean
10  Forest            forest
11  Rainbow           rainbow
12  Rainbow Bands     rainbow
13  Sunset            dusk
14  Rivendell         forest
15  Breeze            ocean
16  Red & Blue        lava
17  Yellowout         candlelight
18  Analogous         neon
19  Splash            blossom
20  Pastel            pastel
21  Sunset 2          dusk
22  Beach             ice
23  Vintage           autumn
24  Departure         eid
25  Landscape         forest
26  Beech             eid
27  Sherbet           easter
28  Hult              blossom
29  Hult 64           ocean
30  Drywet            ocean
31  Jul               kwanzaa
32  Grintage          autumn
33  Rewhi             blossom
34  Tertiary          party
35  Fire              fire
36  Icefire           ice
37  Cyane             pastel
38  Light Pink        blossom
39  Autumn            autumn
40  Magenta           neon
41  Magred            valentine
42  Yelmag            diwali
43  Yelblu            ocean
44  Orange & Teal     day_of_the_dead
45  Tiamat            aurora
46  April Night       party
47  Orangery          fire
48  C9                christmas
49  Sakura            valentine
50  Aurora            aurora
51  Atlantica         ocean
52  C9 2              christmas
53  C9 New            christmas
54  Temperature       dusk
55  Aurora 2          aurora
56  Retro Clown       diwali
57  Candy             dusk
58  Toxy Reaf         aurora
59  Fairy Reaf        neon
60  Semi Blue         ice
61  Pink Candy        blossom
62  Red Reaf          red_white_blue
63  Aqua Flash        ice
64  Yelblu Hot        lava
65  Lite Light        blossom
66  Red Flash         lunar_new_year
67  Blink Red         valentine
68  Red Shift         lava
69  Red Tide          dawn
70  Candy2            autumn
71  Traffic Light     kwanzaa
"""


@dataclass(frozen=True)
class EffectRow:
    """One of WLED's effects."""

    id: int
    name: str
    ours: str
    colors: str
    versions: range
    listens: bool


@dataclass(frozen=True)
class PaletteRow:
    """One of WLED's palettes."""

    id: int
    name: str
    colors: str


def _key(name: str) -> str:
    """Leave out the symbols that forks add to a name."""
    return re.sub("[^a-z0-9+]", "", name.lower())


def _rows(table: str) -> list[list[str]]:
    return [re.split(" {2,}", line) for line in table.strip().splitlines()]


def _effect_row(number: str, name: str, ours: str, colors: str, marks: str = "") -> EffectRow:
    first, last = map(int, re.findall(r"\d+", marks) or (0, LATEST))
    return EffectRow(int(number), name, ours, colors, range(first, last + 1), "sound" in marks)


EFFECT_ROWS = [_effect_row(*row) for row in _rows(_EFFECTS)]
PALETTE_ROWS = [PaletteRow(int(number), name, colors) for number, name, colors in _rows(_PALETTES)]
# For an effect of a fork or a usermod.
UNKNOWN_EFFECT = _effect_row("-1", "", "color_waves", "default")
_EFFECTS_BY_NAME = {_key(row.name): row for row in EFFECT_ROWS}
_PALETTES_BY_NAME = {_key(row.name): row for row in PALETTE_ROWS}


def effect_row(number: int, version: int, names: tuple[str, ...]) -> EffectRow | None:
    """Return the effect that has a number. The device's own names decide, if they are known."""
    if number < len(names):
        return _EFFECTS_BY_NAME.get(_key(names[number]))
    return next((row for row in EFFECT_ROWS if row.id == number and version in row.versions), None)


def palette_row(number: int, names: tuple[str, ...]) -> PaletteRow | None:
    """Return the built-in palette that has a number. The device's own names decide, if they are known."""
    row = PALETTE_ROWS[number] if number < len(PALETTE_ROWS) else None
    # The two that swapped their names kept their colours.
    if number >= len(names) or (row and {row.name, names[number]} == {"Beach", "Beech"}):
        return row
    return _PALETTES_BY_NAME.get(_key(names[number]))


def custom_palette_number(number: int, version: int) -> int | None:
    """Return the number in the name of a custom palette's file. Their ids count down from 255, and in 16 from 200."""
    if version < 16 and number > 245:
        return 255 - number
    return 200 - number if len(PALETTE_ROWS) <= number <= 200 else None

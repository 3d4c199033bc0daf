-- The cues of graz.xml: a calibration, a pause in which mibox trains, and trials with feedback.

local START_OF_TRIAL, LEFT, RIGHT, FEEDBACK, CROSS, END_OF_TRIAL = 768, 769, 770, 781, 786, 800
local END_OF_SESSION, EXPERIMENT_START, EXPERIMENT_STOP, TRAIN = 1010, 32769, 32770, 33281

-- In seconds. The scenario's clock stands still while mibox trains, so that counts for nothing.
local CROSS_ALONE, ARROW, SHORTEST_PAUSE, LONGEST_PAUSE, PATIENCE = 2, 1.25, 1.5, 3.5, 30

local calibration_trials, feedback_trials, imagery, rest

local function setting(box, index, name, least)
  local value = tonumber((box:get_setting(index):gsub(",", ".")))
  if not value or value < least then
    error(name .. " must be a number, at least " .. least, 0)
  end
  return value
end

function initialize(box)
  calibration_trials = setting(box, 2, "Calibration trials of each class", 0)
  feedback_trials = setting(box, 3, "Feedback trials of each class", 0)
  imagery = setting(box, 4, "Imagery", 2)
  rest = setting(box, 5, "Rest", 1)
  math.randomseed(os.time())
end

function uninitialize(box) end

local function shuffled_cues(trials)
  local cues = {}
  for i = 1, 2 * math.floor(trials) do
    table.insert(cues, math.random(i), i % 2 == 0 and LEFT or RIGHT)
  end
  return cues
end

-- Schedules the trials from this time on, and returns the time after them.
local function schedule(box, time, trials)
  for _, cue in ipairs(shuffled_cues(trials)) do
    box:send_stimulation(1, START_OF_TRIAL, time, 0)
    box:send_stimulation(1, CROSS, time, 0)
    time = time + CROSS_ALONE
    box:send_stimulation(1, cue, time, 0)
    box:send_stimulation(1, FEEDBACK, time + ARROW, 0)
    box:send_stimulation(1, END_OF_TRIAL, time + imagery, 0)
    time = time + imagery + SHORTEST_PAUSE + math.random() * (LONGEST_PAUSE - SHORTEST_PAUSE)
  end
  return time
end

-- mibox is silent until it can decode. It then sends TrainCompleted, or its model's labels.
local function await_mibox(box, train_time)
  while box:keep_processing() do
    local now = box:get_current_time()
    if now >= train_time and box:get_stimulation_count(1) > 0 then
      return true
    elseif now > train_time + PATIENCE then
      box:log("Error", "mibox did not train. The cues reach it through the Acquisition Server, "
        .. "which must run on this computer with TCP tagging on port 15361.")
      box:send_stimulation(1, EXPERIMENT_STOP, now + 1, 0)
      return false
    end
    box:sleep()
  end
  return false
end

function process(box)
  box:send_stimulation(1, EXPERIMENT_START, 0.5, 0)
  if calibration_trials >= 1 then
    local train_time = schedule(box, rest, calibration_trials)
    box:send_stimulation(1, TRAIN, train_time, 0)
    if not await_mibox(box, train_time) then
      return
    end
  end
  local time = schedule(box, box:get_current_time() + rest, feedback_trials)
  box:send_stimulation(1, END_OF_SESSION, time, 0)
  box:send_stimulation(1, EXPERIMENT_STOP, time + 1, 0)
end

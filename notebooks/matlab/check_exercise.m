function result = check_exercise(exercise, file)
%CHECK_EXERCISE Compare each step of Exercise 2 or Exercise 4 with stored values.
%   Run your program, and then type CHECK_EXERCISE(2) or CHECK_EXERCISE(4).
%   The function reads your variables and changes none of them. It prints a
%   table of the steps. It says which step is the first to differ, and how.
%   It works in MATLAB and in Octave, and needs no toolbox.
%
%   The steps are k, dz, z, row (the first row of A), A, B, C, D, S, xi0, I
%   and Zin. A vector may be a row or a column. A right value is recognised
%   under any name. A wrong value is recognised only under one of these names,
%   or under a similar name such as A_mn or Z_in. A variable that is named I
%   or Zin is your answer, even if another variable has the right value.
%
%   The stored values are for the dipole of the exercises: h = 5 mm,
%   a = 0.65 mm, f = 1 GHz, N = 9 and V0 = 1 V. You may use the rounded
%   constants of the exercises or the exact SI constants. For other values
%   of h, a, f, N or V0, the function says so and compares nothing.
%
%   CHECK_EXERCISE(4, 'results.mat') first saves your numeric variables in that
%   file, and replaces the file if it exists. Symbolic numbers are converted,
%   and the format is one that the checker of the course can read.
%
%   RESULT = CHECK_EXERCISE(4) also returns a struct with two fields.
%     verdict  'right', 'close', 'wrong', 'unfinished' or 'other values'
%     step     the first step that differs or is missing; '' if there is none

if nargin < 1 || ~(isequal(exercise, 2) || isequal(exercise, 4))
    error('Give the number of the exercise: check_exercise(2) or check_exercise(4).');
end

% Collect the numeric variables of the program that called this function.
numbers = struct();
names = evalin('caller', 'who');
names(strcmp(names, 'ans')) = [];
for n = 1:numel(names)
    numbers.(names{n}) = evalin('caller', names{n});
end
numbers = plain_numbers(numbers);
if nargin > 1
    save(file, '-struct', 'numbers', '-v7');  % a plain save may write version 7.3
else
    file = '';
end
variables = listed('', numbers);

% Use the constants (rounded or exact) with which the earliest steps agree.
[references, tolerance] = stored_values(exercise);
best_score = -1;
for n = 1:numel(references)
    candidate = compare_steps(variables, references(n), tolerance);
    score = sum(2.^-find(strcmp({candidate.status}, 'right')));
    if score > best_score
        best_score = score;
        steps = candidate;
    end
    if all(ismember({'k', 'C'}, {candidate(strcmp({candidate.status}, 'right')).name}))
        break  % k shows which c was used, and C shows which eta
    end
end

if any(strcmp({steps.status}, 'differs') & [steps.is_given])
    outcome = report_other_values(exercise, steps);
else
    outcome = report(exercise, steps, tolerance);
end
say_what_to_do(exercise, outcome.verdict, file);
if nargout > 0
    result = outcome;
end
end


function numbers = plain_numbers(values)
% Keep the fields of a struct that hold numbers, as ordinary arrays of doubles.
numbers = struct();
fields = fieldnames(values);
for n = 1:numel(fields)
    value = values.(fields{n});
    if isstruct(value) && isscalar(value)
        numbers.(fields{n}) = plain_numbers(value);
    elseif (isnumeric(value) || isa(value, 'sym')) && ~isempty(value) && numel(value) < 1.01e6
        try
            numbers.(fields{n}) = full(double(value));
        catch
            % A symbolic expression that is not a number is left out.
        end
    end
end
end


function found = listed(prefix, numbers)
% Return the name and the value of each array in a struct, with vectors as columns.
found = struct('name', {}, 'value', {});
fields = fieldnames(numbers);
for n = 1:numel(fields)
    name = [prefix fields{n}];
    value = numbers.(fields{n});
    if isstruct(value)
        found = [found, listed([name '.'], value)]; %#ok<AGROW>
    elseif isvector(value)
        found(end + 1) = struct('name', name, 'value', value(:)); %#ok<AGROW>
    else
        found(end + 1) = struct('name', name, 'value', value); %#ok<AGROW>
    end
end
end


function steps = compare_steps(variables, reference, tolerance)
% Each line gives a step, other usual names for it, and the later steps that
% can be right only if this step was right when the program used it.
known = {
    'a',   'radius',                        'row A D S I Zin'
    'h',   'halflength',                    'z row A C D S I Zin'
    'f',   'freq|frequency',                'k row A C D S I Zin'
    'N',   'nseg',                          'z row A B C D S I Zin'
    'V0',  'v0',                            'C S I Zin'
    'k',   'k0|beta',                       'row A C D S I Zin'
    'dz',  'deltaz',                        'z row A D S I Zin'
    'z',   'z[mnc]',                        'C S I Zin'
    'row', 'a1n|row1|firstrow',             'A D S I Zin'
    'A',   '[az]mn|a(mat|matrix|full)|mata', 'D S I Zin'
    'B',   'b[mn]',                         'D I Zin'
    'C',   'c[mn]',                         'S I Zin'
    'D',   'd[mn]',                         'I Zin'
    'S',   's[mn]',                         'I Zin'
    'xi0', '(xi|ksi|zeta)[0o]?',            'I Zin'
    'I',   'i[nz]|cur|current',             'Zin'
    'Zin', 'zi|zin|zinput|impedance',       ''};
short_names = regexprep({variables.name}, '.*\.|_', '');
counts = cellfun('prodofsize', {variables.value});
% A program whose answer is nearly right may use the name of one step for another.
errors = abs([variables(counts == 1).value]/reference.Zin - 1);
is_a_step = ismember(short_names, known(:, 1)) & ~any(errors < tolerance.method);
steps = struct('name', known(:, 1), 'status', 'not found', 'variable', '', ...
    'value', [], 'expected', [], 'is_given', false, 'is_answer', false);
for s = 1:numel(steps)
    name = steps(s).name;
    expected = reference.(name);
    steps(s).expected = expected;
    steps(s).is_given = any(strcmp(name, {'a', 'h', 'f', 'N', 'V0'}));
    best = [Inf, Inf];
    is_exact = strcmp(short_names, name);
    is_named = is_exact | ~cellfun('isempty', regexpi(short_names, ['^(' known{s, 2} ')$']));
    is_possible = ~steps(s).is_given & ~is_a_step & counts == numel(expected);
    for v = find(is_named | is_possible)
        value = variables(v).value;
        same_size = counts(v) == numel(expected) && size(value, 1) == size(expected, 1);
        excess = Inf;
        if same_size
            excess = max(error_ratios(name, value, expected, tolerance));
        end
        % Prefer a right value, then a wrong one of the right size, then any other.
        % The final answers are different: under their own names, they always count.
        if excess > 1 && is_exact(v) && same_size && is_answer(name, value, expected, variables)
            preference = [0, 0];
            steps(s).is_answer = true;
        elseif excess <= 1
            preference = [1, 2 - is_exact(v) - is_named(v)];
        elseif is_named(v)
            preference = [3 - same_size, min(excess, realmax)];
        else
            continue
        end
        if preference(1) < best(1) || (preference(1) == best(1) && preference(2) < best(2))
            best = preference;
            steps(s).variable = variables(v).name;
            steps(s).value = value;
        end
    end
    if best(1) == 1
        steps(s).status = 'right';
    elseif isfinite(best(1))
        steps(s).status = 'differs';
    end
end

% A program that computes all of A directly needs no separate first row.
is_row = strcmp({steps.name}, 'row');
if isempty(steps(is_row).variable) && ~isempty(steps(strcmp({steps.name}, 'A')).variable)
    steps(is_row) = [];
    known(is_row, :) = [];
end

% A variable may have been used again for something else, such as a plot.
right = {steps(strcmp({steps.status}, 'right')).name};
for s = 1:numel(steps)
    % A small error of integration may not show in D and S, but grow in the current.
    is_coarse = any(strcmp(steps(s).name, {'row', 'A'})) && is_near(steps(s), tolerance) ...
        && ~any(strcmp(right, 'Zin'));
    if steps(s).is_answer || is_coarse
        continue
    end
    if ~strcmp(steps(s).status, 'right') && any(ismember(regexp(known{s, 3}, ' ', 'split'), right))
        if strcmp(steps(s).status, 'differs')
            steps(s).status = 'not used';
        else
            steps(s).status = 'not needed';
        end
    end
end
end


function yes = is_answer(name, value, expected, variables)
% Tell whether a wrong I or Zin is meant as the answer. It may instead have been
% changed for a plot, or be the last result of a loop over several dipoles.
if strcmp(name, 'I')
    shapes = [abs(value)/max(abs(value)), abs(expected)/max(abs(expected))];
    yes = ~all(abs(shapes(:, 1) - shapes(:, 2)) < 1e-3);
    Z = 1/value((numel(value) + 1)/2);
else
    yes = strcmp(name, 'Zin') && imag(value(1)) ~= 0;
    Z = value(1);
end
for v = 1:numel(variables)
    list = variables(v).value(:);
    if numel(list) > 1 && numel(list) ~= 9 && imag(Z) ~= 0 && any(abs(list/Z - 1) < 1e-9)
        yes = false;
    end
end
end


function yes = is_near(step, tolerance)
% Tell whether a value is within the error that a simple rule of integration can have.
yes = isequal(size(step.value), size(step.expected)) && ...
    max(error_ratios(step.name, step.value, step.expected, tolerance)) ...
    <= tolerance.method/tolerance.(step.name);
end


function ratios = error_ratios(name, value, expected, tolerance)
% Return the error of each entry divided by the error that is allowed.
% The real and imaginary parts are compared separately, because on this
% dipole the resistance is ten thousand times smaller than the reactance.
allowed = tolerance.(name);
ceiling = Inf;
if any(strcmp(name, {'row', 'A'}))
    ceiling = abs(expected(:));  % the small entries of A must be accurate too
end
spare = (allowed/5*tolerance.kh^4 + 1e-12)*max(abs(expected(:)));
difference = value(:) - expected(:);
ratios = max( ...
    abs(real(difference))./(allowed*min(max(abs(real(expected(:)))), ceiling) + spare), ...
    abs(imag(difference))./(allowed*min(max(abs(imag(expected(:)))), ceiling) + spare));
ratios(~isfinite(value(:))) = Inf;
end


function outcome = report_other_values(exercise, steps)
% Say which given values are not those of the exercises.
others = steps(strcmp({steps.status}, 'differs') & [steps.is_given]);
outcome = struct('verdict', 'other values', 'step', others(1).name);
fprintf('\nExercise %d\n', exercise);
fprintf('Your given values are not those that this check knows, so it compares no step.\n');
for s = 1:numel(others)
    fprintf('  %s is %s, and this check knows only %s.\n', others(s).variable, ...
        mat2str(others(s).value(1:min(end, 3)).', 6), number_text(others(s).expected));
end
fprintf('If you were not given other values, correct these. Use metres and hertz.\n');
end


function say_what_to_do(exercise, verdict, file)
% Say how to save the results, and where to check them further.
if isempty(file) && ~strcmp(verdict, 'unfinished')
    fprintf('To save your results in a form that can be checked and marked, type\n');
    fprintf('    check_exercise(%d, ''results.mat'')\n', exercise);
elseif ~isempty(file)
    fprintf('Your results are saved in %s.\n', file);
end
if ~any(strcmp(verdict, {'right', 'unfinished'}))
    fprintf(['Open the page "Check my work" (check-my-answer.html) of the website of the\n' ...
        'course, and give it that file. It checks any dipole, and looks for the cause\n' ...
        'of a mistake.\n']);
end
end


function outcome = report(exercise, steps, tolerance)
% Print the table and the conclusion.
fprintf('\nExercise %d\n', exercise);
for s = 1:numel(steps)
    step = steps(s);
    if step.is_given && ~any(strcmp(step.status, {'differs', 'not used'}))
        continue
    end
    note = '';
    if strcmp(step.status, 'not used')
        step.status = 'differs';
        note = ' (but a later step is right, so this may not be a mistake)';
    elseif strcmp(step.status, 'not needed')
        step.status = 'not found';
    end
    if ~isempty(step.variable) && ~strcmp(step.variable, step.name)
        note = [' in the variable ' step.variable note]; %#ok<AGROW>
    end
    fprintf('  %-4s %s%s\n', step.name, step.status, note);
end
fprintf('\n');

differing = steps(strcmp({steps.status}, 'differs'));
missing = steps(strcmp({steps.status}, 'not found') & ~[steps.is_given]);
if ~isempty(differing)
    first = differing(1);
    outcome = struct('verdict', 'wrong', 'step', first.name);
    fprintf('The first step that differs is %s.\n', first.name);
    describe_difference(first, tolerance);
    if are_close(steps, tolerance)
        outcome.verdict = 'close';
        fprintf(['Your results are within %g%%. The integration may use too few points, or\n' ...
            'there may be a small mistake. To find out, use ten times as many points.\n' ...
            'If the difference remains, look for a mistake.\n'], 100*tolerance.method);
    end
    before = steps(1:find(strcmp({steps.name}, first.name)));
    earlier = missing(ismember({missing.name}, {before.name}));
    if ~isempty(earlier)
        fprintf('The mistake may be in an earlier step that was not found: %s.\n', ...
            strjoin({earlier.name}, ', '));
    end
elseif ~isempty(missing)
    outcome = struct('verdict', 'unfinished', 'step', missing(1).name);
    if any(strcmp({steps.status}, 'right') & ~[steps.is_given])
        fprintf('The steps that were found are right. ');
    end
    fprintf(['The next step is %s.\nIf you have already computed it, give it the name %s ' ...
        'and check again.\n'], missing(1).name, missing(1).name);
else
    outcome = struct('verdict', 'right', 'step', '');
    fprintf('Your input impedance is right: Zin = %s ohm.\n', number_text(steps(end).value));
end
end


function yes = are_close(steps, tolerance)
% Tell whether the differences are small and begin no earlier than the integration.
right = {steps(strcmp({steps.status}, 'right')).name};
steps = steps(strcmp({steps.status}, 'differs'));
yes = ~any(ismember({steps.name}, {'k', 'dz', 'z', 'B', 'C'})) && ...
    ~any(ismember({'row', 'A'}, right));
if strcmp(steps(end).name, 'Zin')
    steps(strcmp({steps.name}, 'I')) = [];  % I may have been scaled for a plot
end
for s = 1:numel(steps)
    yes = yes && is_near(steps(s), tolerance);
end
end


function describe_difference(step, tolerance)
% Say how a value differs from the stored one, without guessing the cause.
value = step.value;
expected = step.expected;
if ~isequal(size(value), size(expected))
    fprintf('It is %s, but it should be %s.\n', size_text(value), size_text(expected));
    return
end
agrees = @(x) error_ratios(step.name, x, expected, tolerance) <= 1;
wrong = reshape(~agrees(value), size(value));
is_complex = any(real(expected(:))) && any(imag(expected(:)));
factor = (expected(:)'*value(:))/(expected(:)'*expected(:));
if isscalar(value)
    factor = real(factor);  % any complex number is a complex multiple of another
elseif abs(imag(factor)) < 1e-6*abs(factor)
    factor = real(factor);
elseif abs(real(factor)) < 1e-6*abs(factor)
    factor = 1i*imag(factor);
end
if ~all(isfinite(value(:)))
    fprintf('It contains Inf or NaN.\n');
elseif ~any(value(:))
    fprintf('It is zero.\n');
elseif ~isscalar(value) && all(value(:) == value(1))
    fprintf('All its entries are equal.\n');
elseif all(agrees(value/factor))
    fprintf('It is %s times the right value.\n', number_text(factor));
elseif all(agrees(conj(value)))
    fprintf('It is the complex conjugate of the right value.\n');
elseif ~any(imag(value(:))) && any(imag(expected(:)))
    fprintf('It has no imaginary part, but the right value is complex.\n');
elseif is_complex && all(agrees(real(value) + 1i*imag(expected)))
    fprintf('The real part is right, but the imaginary part differs.\n');
elseif is_complex && all(agrees(real(expected) + 1i*imag(value)))
    fprintf('The imaginary part is right, but the real part differs.\n');
end
if strcmp(step.name, 'A') && isequal(wrong, logical(eye(size(wrong))))
    fprintf('Only the entries on the diagonal differ.\n');
elseif strcmp(step.name, 'A') && ~any(any(triu(wrong, 1)))
    fprintf('The entries above the diagonal are right.\n');
elseif strcmp(step.name, 'A') && ~any(any(tril(wrong, -1)))
    fprintf('The entries below the diagonal are right.\n');
end
[~, worst] = max(error_ratios(step.name, value, expected, tolerance));
[m, n] = ind2sub(size(value), worst);
entry = step.variable;
if ~isscalar(value)
    fprintf('Entries that differ: %d of %d. This one differs most:\n', ...
        nnz(wrong), numel(wrong));
    entry = sprintf('%s(%d)', step.variable, m);
    if ~isvector(value)
        entry = sprintf('%s(%d,%d)', step.variable, m, n);
    end
end
fprintf('    Your value:   %s = %s\n', entry, number_text(value(m, n)));
fprintf('    Right value:  %s = %s\n', entry, number_text(expected(m, n)));
end


function text = number_text(value)
if imag(value) == 0
    text = sprintf('%.6g', real(value));
elseif real(value) == 0
    text = sprintf('%.6gi', imag(value));
else
    text = strrep(sprintf('%.6g + %.6gi', real(value), imag(value)), '+ -', '- ');
end
end


function text = size_text(value)
if isscalar(value)
    text = 'a single number';
elseif isvector(value)
    text = sprintf('a vector of %d numbers', numel(value));
else
    text = sprintf('a matrix with %d rows and %d columns', size(value, 1), size(value, 2));
end
end


% Everything below this line is written by tools/generate/make_matlab_values.py.
function [references, tolerance] = stored_values(exercise)
% Return the right values for each choice of c and eta, and the relative tolerances.
tolerance = struct('a',0.0001, 'h',0.0001, 'f',0.0001, 'N',0.0001, 'V0',0.0001, 'k',0.0001, ...
    'dz',0.0001, 'z',0.0001, 'row',0.0001, 'B',0.0001, 'C',0.0001, 'D',0.0005, 'S',0.0005, ...
    'xi0',0.0005, 'I',0.0005, 'Zin',0.0005, 'A',0.0001, 'method',0.05, 'kh',0.104719755);
if exercise == 2
    rounded = struct('a',0.00065, 'h',0.005, 'f',1e+09, 'N',9, 'V0',1, 'k',20.943951, ...
        'dz',0.00111111111, 'z',[-0.00444444444; -0.00333333333; -0.00222222222; ...
        -0.00111111111; 0; 0.00111111111; 0.00222222222; 0.00333333333; 0.00444444444], ...
        'row',[0.139132709-0.00185172353i; 0.0657211185-0.0018515564i; ...
        0.0374257492-0.00185105506i; 0.025730345-0.00185021969i; ...
        0.0194927202-0.00184905054i; 0.0156442897-0.001847548i; 0.0130383207-0.00184571256i; ...
        0.0111571057-0.00184354481i; 0.00973441088-0.00184104546i], 'B',[0.995670791; ...
        0.99756405; 0.998917111; 0.999729241; 1; 0.999729241; 0.998917111; 0.99756405; ...
        0.995670791], 'C',[0-0.000123275678i; 0-9.25152172e-05i; 0-6.17046581e-05i; ...
        0-3.08606848e-05i; 0; 0-3.08606848e-05i; 0-6.17046581e-05i; 0-9.25152172e-05i; ...
        0-0.000123275678i], 'D',[3.91151435+0.167551454i; 2.26537419+0.0966830097i; ...
        2.17572588+0.0927120242i; 2.10257399+0.0895012411i; 2.0835544+0.088661743i; ...
        2.10257399+0.0895012411i; 2.17572588+0.0927120242i; 2.26537419+0.0966830097i; ...
        3.91151435+0.167551454i], 'S',[1.30301706e-05-0.000705701694i; ...
        7.51885371e-06-0.000245770027i; 7.21003468e-06-0.000122296913i; ...
        6.96033633e-06+2.54309862e-06i; 6.89504957e-06+0.00035304903i; ...
        6.96033633e-06+2.54309862e-06i; 7.21003468e-06-0.000122296913i; ...
        7.51885371e-06-0.000245770027i; 1.30301706e-05-0.000705701694i], ...
        'xi0',4.38893309e-06+0.000180228489i, 'I',[0; 3.63966782e-08+0.000162939276i; ...
        4.98019347e-08+0.000270237781i; 5.7719398e-08+0.000381879646i; ...
        6.02584391e-08+0.000728954022i; 5.7719398e-08+0.000381879646i; ...
        4.98019347e-08+0.000270237781i; 3.63966782e-08+0.000162939276i; 0], ...
        'Zin',0.113401187-1371.82862i);
    exact = struct('a',0.00065, 'h',0.005, 'f',1e+09, 'N',9, 'V0',1, 'k',20.9584502, ...
        'dz',0.00111111111, 'z',[-0.00444444444; -0.00333333333; -0.00222222222; ...
        -0.00111111111; 0; 0.00111111111; 0.00222222222; 0.00333333333; 0.00444444444], ...
        'row',[0.139132685-0.00185300527i; 0.0657210798-0.00185283779i; ...
        0.0374256847-0.00185233542i; 0.0257302522-0.0018514983i; ...
        0.0194925984-0.00185032673i; 0.0156441388-0.00184882107i; ...
        0.0130381405-0.00184698182i; 0.0111568963-0.00184480957i; ...
        0.00973417226-0.00184230504i], 'B',[0.995664799; 0.997560678; 0.998915612; ...
        0.999728866; 1; 0.999728866; 0.998915612; 0.997560678; 0.995664799], ...
        'C',[0-0.000123449082i; 0-9.26454337e-05i; 0-6.1791547e-05i; 0-3.09041526e-05i; 0; ...
        0-3.09041526e-05i; 0-6.1791547e-05i; 0-9.26454337e-05i; 0-0.000123449082i], ...
        'D',[3.91147859+0.167666764i; 2.26536769+0.0967496613i; 2.17572555+0.0927759894i; ...
        2.10257748+0.0895630241i; 2.08355909+0.0887229572i; 2.10257748+0.0895630241i; ...
        2.17572555+0.0927759894i; 2.26536769+0.0967496613i; 3.91147859+0.167666764i], ...
        'S',[1.3057521e-05-0.000706694196i; 7.53464464e-06-0.000246116212i; ...
        7.22518102e-06-0.000122469393i; 6.97496068e-06+2.5463983e-06i; ...
        6.90953759e-06+0.000353546069i; 6.97496068e-06+2.5463983e-06i; ...
        7.22518102e-06-0.000122469393i; 7.53464464e-06-0.000246116212i; ...
        1.3057521e-05-0.000706694196i], 'xi0',4.39821871e-06+0.00018048335i, 'I',[0; ...
        3.65241866e-08+0.000163170464i; 4.99764299e-08+0.000270620893i; ...
        5.79216496e-08+0.000382420545i; 6.04695929e-08+0.000729984017i; ...
        5.79216496e-08+0.000382420545i; 4.99764299e-08+0.000270620893i; ...
        3.65241866e-08+0.000163170464i; 0], 'Zin',0.113477652-1369.893i);
else
    rounded = struct('a',0.00065, 'h',0.005, 'f',1e+09, 'N',9, 'V0',1, 'k',20.943951, ...
        'dz',0.00111111111, 'z',[-0.00444444444; -0.00333333333; -0.00222222222; ...
        -0.00111111111; 0; 0.00111111111; 0.00222222222; 0.00333333333; 0.00444444444], ...
        'row',[0.123301641-0.00185178072i; 0.0712733422-0.00185161359i; ...
        0.0388062977-0.00185111225i; 0.0261921929-0.00185027685i; ...
        0.0196959753-0.00184910769i; 0.0157505348-0.00184760512i; ...
        0.0131005945-0.00184576964i; 0.0111966892-0.00184360186i; ...
        0.00976113477-0.00184110246i], 'B',[0.995670791; 0.99756405; 0.998917111; ...
        0.999729241; 1; 0.999729241; 0.998917111; 0.99756405; 0.995670791], ...
        'C',[0-0.000123275678i; 0-9.25152172e-05i; 0-6.17046581e-05i; 0-3.08606848e-05i; 0; ...
        0-3.08606848e-05i; 0-6.17046581e-05i; 0-9.25152172e-05i; 0-0.000123275678i], ...
        'D',[4.46872102+0.194716141i; 1.89211684+0.0820207344i; 2.22884327+0.096600062i; ...
        2.06470249+0.0893619759i; 2.07353156+0.0897242707i; 2.06470249+0.0893619759i; ...
        2.22884327+0.096600062i; 1.89211684+0.0820207344i; 4.46872102+0.194716141i], ...
        'S',[1.55001028e-05-0.000827761781i; 6.52913486e-06-0.000168164596i; ...
        7.6896995e-06-0.000123033999i; 7.11351995e-06-4.65368796e-05i; ...
        7.14235941e-06+0.000468351743i; 7.11351995e-06-4.65368796e-05i; ...
        7.6896995e-06-0.000123033999i; 6.52913486e-06-0.000168164596i; ...
        1.55001028e-05-0.000827761781i], 'xi0',4.59395161e-06+0.000185034434i, 'I',[0; ...
        4.47679235e-08+0.000182318973i; 5.45598164e-08+0.000289822529i; ...
        6.36206443e-08+0.000335914701i; 6.59834175e-08+0.00085243867i; ...
        6.36206443e-08+0.000335914701i; 5.45598164e-08+0.000289822529i; ...
        4.47679235e-08+0.000182318973i; 0], 'Zin',0.0908047395-1173.10492i);
    exact = struct('a',0.00065, 'h',0.005, 'f',1e+09, 'N',9, 'V0',1, 'k',20.9584502, ...
        'dz',0.00111111111, 'z',[-0.00444444444; -0.00333333333; -0.00222222222; ...
        -0.00111111111; 0; 0.00111111111; 0.00222222222; 0.00333333333; 0.00444444444], ...
        'row',[0.123301621-0.00185306259i; 0.0712733073-0.00185289511i; ...
        0.0388062355-0.00185239272i; 0.0261921017-0.00185155559i; ...
        0.0196958548-0.00185038399i; 0.0157503849-0.00184887831i; ...
        0.0131004152-0.00184703902i; 0.0111964805-0.00184486674i; ...
        0.00976089677-0.00184236216i], 'B',[0.995664799; 0.997560678; 0.998915612; ...
        0.999728866; 1; 0.999728866; 0.998915612; 0.997560678; 0.995664799], ...
        'C',[0-0.000123449082i; 0-9.26454337e-05i; 0-6.1791547e-05i; 0-3.09041526e-05i; 0; ...
        0-3.09041526e-05i; 0-6.1791547e-05i; 0-9.26454337e-05i; 0-0.000123449082i], ...
        'D',[4.46867777+0.194850094i; 1.89211523+0.0820772955i; 2.22884221+0.0966666893i; ...
        2.06470646+0.0894236537i; 2.07353636+0.0897862062i; 2.06470646+0.0894236537i; ...
        2.22884221+0.0966666893i; 1.89211523+0.0820772955i; 4.46867777+0.194850094i], ...
        'S',[1.55326343e-05-0.000828925816i; 6.54284894e-06-0.000168401731i; ...
        7.70585226e-06-0.000123207488i; 7.12846581e-06-4.66027508e-05i; ...
        7.15736647e-06+0.000469011168i; 7.12846581e-06-4.66027508e-05i; ...
        7.70585226e-06-0.000123207488i; 6.54284894e-06-0.000168401731i; ...
        1.55326343e-05-0.000828925816i], 'xi0',4.60367457e-06+0.000185296151i, 'I',[0; ...
        4.49247914e-08+0.000182577796i; 5.47510263e-08+0.000290233417i; ...
        6.38436244e-08+0.000336391087i; 6.62146849e-08+0.000853642821i; ...
        6.38436244e-08+0.000336391087i; 5.47510263e-08+0.000290233417i; ...
        4.49247914e-08+0.000182577796i; 0], 'Zin',0.0908661086-1171.45013i);
end
% The steps from C onwards depend on eta only through a constant factor.
references = [rounded, exact, with_eta(rounded, 0.999284651), with_eta(exact, 1/0.999284651)];
for n = 1:numel(references)
    references(n).A = toeplitz(references(n).row, references(n).row);
end
end


function values = with_eta(values, ratio)
for name = {'C', 'S', 'xi0', 'I'}
    values.(name{1}) = values.(name{1})/ratio;
end
values.Zin = values.Zin*ratio;
end
